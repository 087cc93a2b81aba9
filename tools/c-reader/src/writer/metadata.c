/* The metadata document (spec/metadata.md). Each change is made to a copy, which is then adopted.
 */
#include "json_edit.h"
#include "schemas.h"

tarn_status tarn_start_metadata(tarn_writer *writer, const char *json, size_t size) {
  tarn_put(tarn_cleared(&writer->metadata), json, size);
  return writer->metadata.failed ? tarn_refuse_memory(writer) : TARN_OK;
}

tarn_status tarn_store_metadata(tarn_writer *writer) {
  if (!writer->metadata_changed) return TARN_OK;
  TARN_TRY(tarn_store_block(writer, TARN_METADATA, &writer->metadata, &writer->metadata_place));
  writer->metadata_changed = writer->metadata_twice = false;
  return TARN_OK;
}

tarn_status tarn_adopt_metadata(tarn_writer *writer, tarn_bytes *edited) {
  tarn_buffer *text = &edited->buffer, *old = &writer->metadata.buffer;
  tarn_status status = TARN_OK;
  if (edited->failed) {
    status = tarn_refuse_memory(writer);
  } else if (text->size > TARN_MAX_METADATA) {
    status = tarn_refuse(writer, TARN_BAD_ARGUMENT, "the metadata would have more than 4 MiB");
  } else if (text->size != old->size || memcmp(text->data, old->data, old->size) != 0) {
    tarn_buffer adopted = *text;
    *text = *old;
    *old = adopted;
    writer->metadata_changed = true;
  }
  tarn_buffer_free(text);
  return status;
}

static void merge(tarn_bytes *document, tarn_json key, tarn_json value) {
  const char *list = tarn_json_is(key, "sources")  ? "sources"
                     : tarn_json_is(key, "losses") ? "losses"
                                                   : NULL;
  if (!list && !tarn_json_is(key, "user")) {
    tarn_json_set(document, tarn_json_in(document), key, value);
    return;
  }
  for (tarn_json_walk item = tarn_json_enter(value); tarn_json_next(&item);) {
    if (list) {
      tarn_json_push(document, list, item.value);
    } else {
      tarn_json_set(document, tarn_json_ensure(document, "user", "{}"), item.key, item.value);
    }
  }
}

tarn_status tarn_add_metadata(tarn_writer *writer, const char *json, size_t size) {
  TARN_TRY(tarn_check_usable(writer));
  TARN_TRY(tarn_check_metadata(writer, json, size, TARN_BAD_ARGUMENT));
  tarn_json added = tarn_json_of(json, size);
  if (tarn_json_get(added, "channels").at || tarn_json_get(added, "time_unit").at ||
      tarn_json_get(added, "cell_unit").at) {
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "channels and units come from the frames alone");
  }
  tarn_bytes edited = {{NULL, 0, 0}, false};
  tarn_put(&edited, writer->metadata.buffer.data, writer->metadata.buffer.size);
  for (tarn_json_walk member = tarn_json_enter(added); tarn_json_next(&member);)
    merge(&edited, member.key, member.value);
  return tarn_adopt_metadata(writer, &edited);
}

tarn_status tarn_set_key(tarn_writer *writer, const char *key, const char *value) {
  TARN_TRY(tarn_check_usable(writer));
  if (!key || !value) return tarn_refuse(writer, TARN_BAD_ARGUMENT, "a key or its value is NULL");
  tarn_bytes *json = tarn_cleared(&writer->payload);
  tarn_put_text(json, "{\"user\":{");
  tarn_put_quoted(json, key);
  tarn_put_text(json, ":");
  tarn_put_quoted(json, value);
  tarn_put_text(json, "}}");
  if (json->failed) return tarn_refuse_memory(writer);
  return tarn_add_metadata(writer, (const char *)json->buffer.data, json->buffer.size);
}
