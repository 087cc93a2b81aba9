cmake_minimum_required(VERSION 3.21)
project(pytarn LANGUAGES C)

# Nearly every topology is stored with zstd, and pip would hide a warning that it is missing.
set(TARN_WITH_ZSTD ON CACHE STRING "Use the system's zstd: ON, OFF or AUTO")
set(BUILD_SHARED_LIBS ON)
add_subdirectory(../c-reader c-reader)
set_target_properties(tarn PROPERTIES PREFIX "" OUTPUT_NAME libtarn SUFFIX .so)

install(TARGETS tarn LIBRARY DESTINATION pytarn RUNTIME DESTINATION pytarn)
install(FILES src/pytarn.pth src/_pytarn_hook.py DESTINATION .)
