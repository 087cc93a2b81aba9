"""The declarations of tarn.h and tarn_writer.h."""

import ctypes
import os
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint64, c_void_p

Read = ctypes.CFUNCTYPE(c_bool, c_void_p, c_uint64, c_void_p, c_size_t)
Sink = ctypes.CFUNCTYPE(c_bool, c_void_p, c_void_p, c_size_t)
Listener = ctypes.CFUNCTYPE(None, c_void_p, c_char_p)
TYPES = ("f32", "f64", "i32", "i64", "text")


class Source(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("size", c_uint64), ("read", Read), ("context", c_void_p)]


class Channel(ctypes.Structure):
    _fields_ = [
        ("name", c_char_p),
        ("unit", c_char_p),
        ("type", c_int),
        ("components", ctypes.c_uint32),
        ("varies_by_atom", c_bool),
        ("varies_by_frame", c_bool),
        ("resolution", c_double),
    ]


class Frame(ctypes.Structure):
    _fields_ = [
        ("atom_count", c_uint64),
        ("has_step", c_bool),
        ("has_time", c_bool),
        ("has_cell", c_bool),
        ("periodic", c_bool * 3),
        ("step", c_int64),
        ("time", c_double),
        ("cell", c_double * 9),
        ("origin", c_double * 3),
        ("time_unit", c_char_p),
        ("cell_unit", c_char_p),
        ("channel_count", c_size_t),
        ("channels", POINTER(Channel)),
    ]


class Series(ctypes.Structure):
    _fields_ = [("channel", Channel), ("atom_count", c_uint64), ("type", c_int)]


class Attachment(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("size", c_uint64)]


class WriterOptions(ctypes.Structure):
    _fields_ = [
        ("mode", c_int),
        ("codec", c_int),
        ("frames_per_set", ctypes.c_uint32),
        ("skip_check", c_bool),
        ("producer", c_char_p),
    ]


def _load() -> ctypes.CDLL:
    library = ctypes.CDLL(os.path.join(os.path.dirname(__file__), "libtarn.so"), use_errno=True)

    def declare(name: str, result: type | None, *arguments: type) -> None:
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments

    reader, text, size = c_void_p, POINTER(c_void_p), POINTER(c_size_t)
    request = (reader, c_uint64, c_char_p, c_void_p, c_size_t)
    declare("tarn_open", c_int, c_char_p, POINTER(reader))
    declare("tarn_open_source", c_int, POINTER(Source), POINTER(reader))
    declare("tarn_open_again", c_int, reader, POINTER(reader))
    declare("tarn_close", None, reader)
    declare("tarn_message", c_char_p, reader)
    declare("tarn_on_warning", None, reader, Listener, c_void_p)
    declare("tarn_frame_count", c_uint64, reader)
    declare("tarn_is_closed", c_bool, reader)
    declare("tarn_check_ending", c_int, reader)
    declare("tarn_set_cache_limit", None, reader, c_size_t)
    declare("tarn_read_frame", c_int, reader, c_uint64, POINTER(Frame))
    declare("tarn_read_values", c_int, *request, c_int, c_void_p, c_size_t)
    frames = (c_uint64, c_uint64, c_size_t)
    declare("tarn_read_series", c_int, reader, POINTER(Series), *frames, c_void_p)
    declare("tarn_find_end_of_run", c_int, reader, c_uint64, c_char_p, POINTER(c_uint64))
    declare("tarn_read_text", c_int, *request, text, size)
    declare("tarn_find_step", c_int, reader, c_int64, c_int64, POINTER(c_uint64))
    declare("tarn_find_time", c_int, reader, c_double, c_double, POINTER(c_uint64))
    declare("tarn_read_metadata", c_int, reader, text, size)
    declare("tarn_read_topology", c_int, reader, text, size)
    declare("tarn_attachments", POINTER(Attachment), reader, size)
    declare("tarn_read_attachment", c_int, reader, c_size_t, Sink, c_void_p)

    writer = c_void_p
    declare("tarn_open_writer", c_int, c_char_p, POINTER(WriterOptions), POINTER(writer))
    declare("tarn_flush", c_int, writer)
    declare("tarn_finish", c_int, writer)
    declare("tarn_cancel_replacing", c_char_p, writer)
    declare("tarn_free_writer", None, writer)
    declare("tarn_writer_message", c_char_p, writer)
    declare("tarn_written_frames", c_uint64, writer)
    declare("tarn_failed_checks", c_uint64, writer)
    declare("tarn_set_precision", c_int, writer, c_char_p, c_double)
    declare("tarn_write_frame", c_int, writer, POINTER(Frame), POINTER(c_void_p))
    declare("tarn_add_metadata", c_int, writer, c_char_p, c_size_t)
    declare("tarn_write_topology", c_int, writer, c_char_p, c_size_t)
    declare("tarn_write_attachment", c_int, writer, c_char_p, c_void_p, c_size_t)
    return library


lib = _load()
