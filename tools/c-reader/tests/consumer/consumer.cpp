// Succeeds if the archive has a topology.
#include <tarn.h>

#include <memory>

int main(int, char **argv) {
  tarn_reader *opened = nullptr;
  tarn_status status = tarn_open(argv[1], &opened);
  std::unique_ptr<tarn_reader, decltype(&tarn_close)> reader(opened, tarn_close);
  const char *json = nullptr;
  size_t size = 0;
  if (status == TARN_OK) status = tarn_read_topology(reader.get(), &json, &size);
  return status == TARN_OK && json[0] == '{' && tarn_has_codec(2) ? 0 : 1;
}
