#include "schemas.h"

typedef enum shape {
  TEXT,
  NAME,
  HASH,
  CHOICE,
  TRUTH,
  NUMBER,
  AMOUNT,
  INTEGER,
  TEXTS,
  OBJECTS,
  PAIRS
} shape;

/* A key of an object. A list of them ends with one that has no name. */
typedef struct key_rule {
  const char *name;
  shape form;
  bool required;
  const void *detail; /* OBJECTS: their rules. CHOICE: the words. INTEGER: its bounds, or NULL. */
} key_rule;

#define END \
  { NULL, TEXT, false, NULL }

static const char *const types[] = {"f32", "f64", "i32", "i64", "text", NULL};
static const char *const promises[] = {"lossless", "bound", "rmse", "none", NULL};
static const int64_t components[] = {1, 65535}, copies[] = {1, INT32_MAX},
                     places[] = {0, INT32_MAX};

static const key_rule channel[] = {{"name", NAME, true, NULL},
                                   {"type", CHOICE, true, types},
                                   {"components", INTEGER, true, components},
                                   {"unit", NAME, true, NULL},
                                   {"varies_by_atom", TRUTH, true, NULL},
                                   {"varies_by_frame", TRUTH, true, NULL},
                                   END};
static const key_rule source[] = {{"name", TEXT, true, NULL},
                                  {"format", TEXT, true, NULL},
                                  {"sha256", HASH, false, NULL},
                                  {"properties", TEXTS, false, NULL},
                                  END};
static const key_rule loss[] = {{"channel", TEXT, true, NULL},
                                {"method", TEXT, true, NULL},
                                {"promise", CHOICE, true, promises},
                                {"amount", AMOUNT, false, NULL},
                                {"keeps_atom_order", TRUTH, false, NULL},
                                END};
static const key_rule metadata[] = {
    {"producer", TEXT, false, NULL},     {"time_unit", NAME, false, NULL},
    {"cell_unit", NAME, false, NULL},    {"channels", OBJECTS, false, channel},
    {"sources", OBJECTS, false, source}, {"losses", OBJECTS, false, loss},
    {"user", TEXTS, false, NULL},        END};

static const key_rule atom[] = {{"name", TEXT, false, NULL},     {"element", TEXT, false, NULL},
                                {"type", TEXT, false, NULL},     {"mass", NUMBER, false, NULL},
                                {"charge", NUMBER, false, NULL}, END};
static const key_rule residue[] = {{"name", TEXT, false, NULL},
                                   {"number", INTEGER, false, NULL},
                                   {"insertion", TEXT, false, NULL},
                                   {"atoms", OBJECTS, false, atom},
                                   END};
static const key_rule chain[] = {{"name", TEXT, false, NULL},
                                 {"segment", TEXT, false, NULL},
                                 {"residues", OBJECTS, false, residue},
                                 END};
static const key_rule molecule[] = {{"name", TEXT, false, NULL},
                                    {"chains", OBJECTS, false, chain},
                                    {"bonds", PAIRS, false, NULL},
                                    END};
static const key_rule group[] = {{"molecule", INTEGER, true, places},
                                 {"copies", INTEGER, true, copies},
                                 {"first_residue", INTEGER, false, NULL},
                                 {"residue_stride", INTEGER, false, NULL},
                                 END};
static const key_rule topology[] = {
    {"molecules", OBJECTS, false, molecule}, {"groups", OBJECTS, false, group}, END};

#define EACH(walk, container) \
  for (tarn_json_walk walk = tarn_json_enter(container); tarn_json_next(&walk);)

static bool is_within(tarn_json value, const int64_t *bounds) {
  int64_t number;
  return tarn_json_integer(value, &number) &&
         (!bounds || (number >= bounds[0] && number <= bounds[1]));
}

static bool is_text_of(tarn_json value, const key_rule *rule) {
  if (*value.at != '"' || rule->form == TEXT) return *value.at == '"';
  char text[257] = {0};
  size_t size = tarn_json_unquote(value, text, 256);
  if (size == 0 || size > 255 || strlen(text) != size) return false;
  if (rule->form == HASH) return size == 64 && strspn(text, "0123456789abcdef") == size;
  for (const char *const *word = (const char *const *)rule->detail; word && *word; word++) {
    if (strcmp(*word, text) == 0) return true;
  }
  return rule->form == NAME;
}

static bool has_shape(tarn_json value, const key_rule *rule) {
  switch (rule->form) {
    case TRUTH:
      return *value.at == 't' || *value.at == 'f';
    case NUMBER:
    case AMOUNT:
      return (*value.at == '-' || tarn_json_is_digit(*value.at)) &&
             tarn_is_finite(tarn_json_number(value)) &&
             (rule->form == NUMBER || tarn_json_number(value) >= 0);
    case INTEGER:
      return is_within(value, (const int64_t *)rule->detail);
    case TEXTS:
    case OBJECTS:
    case PAIRS:
      if (*value.at != (rule->form == TEXTS ? '{' : '[')) return false;
      EACH(item, value) {
        if (*item.value.at != (rule->form == TEXTS ? '"' : rule->form == PAIRS ? '[' : '{'))
          return false;
        if (rule->form == PAIRS && tarn_json_count(item.value) != 2) return false;
      }
      return true;
    default:
      return is_text_of(value, rule);
  }
}

/* The first key that is missing or has a wrong value, or NULL. */
static const char *wrong_key(tarn_json object, const key_rule *rules) {
  for (const key_rule *rule = rules; rule->name; rule++) {
    tarn_json value = tarn_json_get(object, rule->name);
    if (value.at ? !has_shape(value, rule) : rule->required) return rule->name;
    if (rule->form != OBJECTS) continue;
    EACH(item, value) {
      const char *key = wrong_key(item.value, (const key_rule *)rule->detail);
      if (key) return key;
    }
  }
  return NULL;
}

static const char *wrong_index(tarn_json document) {
  int64_t molecules[] = {0, -1};
  EACH(one, tarn_json_get(document, "molecules")) {
    molecules[1]++;
    int64_t atoms[] = {0, -1};
    EACH(chains, tarn_json_get(one.value, "chains")) {
      EACH(residues, tarn_json_get(chains.value, "residues")) {
        atoms[1] += (int64_t)tarn_json_count(tarn_json_get(residues.value, "atoms"));
      }
    }
    EACH(bonds, tarn_json_get(one.value, "bonds")) {
      EACH(ends, bonds.value) {
        if (!is_within(ends.value, atoms)) return "bonds";
      }
    }
  }
  EACH(groups, tarn_json_get(document, "groups")) {
    if (!is_within(tarn_json_get(groups.value, "molecule"), molecules)) return "molecule";
  }
  return NULL;
}

static tarn_status check(tarn_writer *writer, const key_rule *rules, const char *text, size_t size,
                         tarn_status invalid) {
  bool is_topology = rules == topology;
  const char *what = is_topology ? "topology" : "metadata";
  size_t most = is_topology ? TARN_MAX_TOPOLOGY : TARN_MAX_METADATA;
  if (size > most) return tarn_refuse(writer, invalid, "the %s has over %zu bytes", what, most);
  const char *problem = tarn_json_check(text, size, invalid == TARN_BAD_ARGUMENT);
  if (problem == tarn_json_no_memory) return tarn_refuse_memory(writer);
  if (problem) return tarn_refuse(writer, invalid, "the %s %s", what, problem);
  const char *key = wrong_key(tarn_json_of(text, size), rules);
  if (!key && is_topology) key = wrong_index(tarn_json_of(text, size));
  if (!key) return TARN_OK;
  return tarn_refuse(writer, invalid, "in the %s, a \"%s\" is missing or has a wrong value", what,
                     key);
}

tarn_status tarn_check_metadata(tarn_writer *writer, const char *text, size_t size,
                                tarn_status invalid) {
  return check(writer, metadata, text, size, invalid);
}

tarn_status tarn_check_topology(tarn_writer *writer, const char *text, size_t size,
                                tarn_status invalid) {
  return check(writer, topology, text, size, invalid);
}
