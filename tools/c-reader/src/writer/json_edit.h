/* Writes JSON, and edits a checked document in place. An edit moves the text, so values that were
 * found before it must be found again. */
#ifndef TARN_JSON_EDIT_H
#define TARN_JSON_EDIT_H

#include "json_text.h"

void tarn_put_quoted(tarn_bytes *out, const char *text);
/* The fewest digits that give the same finite double, whatever the locale. */
void tarn_put_number(tarn_bytes *out, double value);

/* `object` lies in the document. `key`, with its quotes, and `value` lie elsewhere. */
void tarn_json_set(tarn_bytes *document, tarn_json object, tarn_json key, tarn_json value);
/* The same for a key that needs no escapes, and a value that has just been written, and is freed.
 */
void tarn_json_set_plain(tarn_bytes *document, tarn_json object, const char *key,
                         tarn_bytes *value);
/* The value of a top-level key, which is given the text `empty` if it is absent. */
tarn_json tarn_json_ensure(tarn_bytes *document, const char *key, const char *empty);
/* Adds an item to the array of a top-level key. */
void tarn_json_push(tarn_bytes *document, const char *key, tarn_json item);

#endif
