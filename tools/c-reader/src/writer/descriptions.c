/* What the metadata says about the frames: units, channels and rounding. */
#include "json_edit.h"
#include "schemas.h"

tarn_status tarn_describe_unit(tarn_writer *writer, tarn_bytes *document, const char *key,
                               const char *unit) {
  tarn_json known = tarn_json_get(tarn_json_in(document), key);
  if (known.at && !tarn_json_is(known, unit)) {
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the archive's %s is %.*s, not \"%s\"", key,
                       (int)(known.end - known.at), known.at, unit);
  }
  if (known.at) return TARN_OK;
  tarn_bytes value = {{NULL, 0, 0}, false};
  tarn_put_quoted(&value, unit);
  tarn_json_set_plain(document, tarn_json_in(document), key, &value);
  return TARN_OK;
}

static const char *const type_names[] = {"f32", "f64", "i32", "i64", "text"};

static bool agrees(tarn_json known, const tarn_channel *channel) {
  int64_t components = 0;
  tarn_json_integer(tarn_json_get(known, "components"), &components);
  return components == channel->components &&
         tarn_json_is(tarn_json_get(known, "type"), type_names[channel->type]) &&
         tarn_json_is(tarn_json_get(known, "unit"), channel->unit) &&
         (*tarn_json_get(known, "varies_by_atom").at == 't') == channel->varies_by_atom &&
         (*tarn_json_get(known, "varies_by_frame").at == 't') == channel->varies_by_frame;
}

static void put_channel(tarn_bytes *out, const tarn_channel *channel) {
  tarn_put_text(out, "{\"name\":");
  tarn_put_quoted(out, channel->name);
  tarn_put_text(out, ",\"type\":");
  tarn_put_quoted(out, type_names[channel->type]);
  tarn_put_text(out, ",\"components\":");
  tarn_put_number(out, channel->components);
  tarn_put_text(out, ",\"unit\":");
  tarn_put_quoted(out, channel->unit);
  tarn_put_text(out, ",\"varies_by_atom\":");
  tarn_put_text(out, channel->varies_by_atom ? "true" : "false");
  tarn_put_text(out, ",\"varies_by_frame\":");
  tarn_put_text(out, channel->varies_by_frame ? "true}" : "false}");
}

tarn_status tarn_describe_channel(tarn_writer *writer, tarn_bytes *document,
                                  const tarn_channel *channel) {
  tarn_bytes *item = tarn_cleared(&writer->payload);
  put_channel(item, channel);
  if (item->failed) return tarn_refuse_memory(writer);
  size_t count = 0;
  tarn_json_walk known = tarn_json_enter(tarn_json_get(tarn_json_in(document), "channels"));
  for (; tarn_json_next(&known); count++) {
    if (!tarn_json_is(tarn_json_get(known.value, "name"), channel->name)) continue;
    if (agrees(known.value, channel)) return TARN_OK;
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the archive has the channel %.*s, not %.*s",
                       (int)(known.value.end - known.value.at), known.value.at,
                       (int)item->buffer.size, (const char *)item->buffer.data);
  }
  if (count >= TARN_MAX_CHANNELS)
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "an archive has at most 4,096 channels");
  tarn_json_push(document, "channels", tarn_json_in(item));
  return TARN_OK;
}

static tarn_json find_loss(const tarn_bytes *document, const char *channel, const char *method) {
  tarn_json_walk loss = tarn_json_enter(tarn_json_get(tarn_json_in(document), "losses"));
  while (tarn_json_next(&loss)) {
    if (tarn_json_is(tarn_json_get(loss.value, "channel"), channel) &&
        tarn_json_is(tarn_json_get(loss.value, "method"), method) &&
        tarn_json_is(tarn_json_get(loss.value, "promise"), "bound")) {
      return loss.value;
    }
  }
  tarn_json absent = {NULL, NULL};
  return absent;
}

/* Each frame is rounded once, so one loss with the largest bound covers those of all writers. */
static void record_loss(tarn_bytes *document, const char *channel, const char *method,
                        double bound) {
  tarn_bytes text = {{NULL, 0, 0}, false};
  tarn_json loss = find_loss(document, channel, method), amount = tarn_json_get(loss, "amount");
  if (amount.at && tarn_json_number(amount) >= bound) return;
  if (loss.at) {
    tarn_put_number(&text, bound);
    tarn_json_set_plain(document, loss, "amount", &text);
    return;
  }
  tarn_put_text(&text, "{\"channel\":");
  tarn_put_quoted(&text, channel);
  tarn_put_text(&text, ",\"method\":");
  tarn_put_quoted(&text, method);
  tarn_put_text(&text, ",\"promise\":\"bound\",\"amount\":");
  tarn_put_number(&text, bound);
  tarn_put_text(&text, "}");
  tarn_json_push(document, "losses", tarn_json_in(&text));
  tarn_buffer_free(&text.buffer);
}

void tarn_describe_rounding(tarn_bytes *document, const tarn_channel *channel, double resolution,
                            double bound) {
  tarn_bytes method = {{NULL, 0, 0}, false};
  tarn_put_text(&method, "rounded to a grid of ");
  tarn_put_number(&method, 1 / resolution);
  tarn_put_text(&method, " ");
  tarn_put(&method, channel->unit, strlen(channel->unit) + 1);
  if (method.failed) document->failed = true;
  if (!document->failed)
    record_loss(document, channel->name, (const char *)method.buffer.data, bound);
  tarn_buffer_free(&method.buffer);
}
