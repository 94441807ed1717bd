# lorraine_core: everything under src/, with its internal names still visible to the tests.

lorraine_glob(core_sources src/*.c)
add_library(lorraine_core STATIC ${core_sources})
set_target_properties(lorraine_core PROPERTIES LINKER_LANGUAGE C)
target_include_directories(lorraine_core PUBLIC include PRIVATE src ${PROJECT_SOURCE_DIR} ${embedded_folder})

# The built-in ROMs, and a row for each image that an earlier release had.
lorraine_embed(src/builtin/boot.rom)
lorraine_embed(src/builtin/bootstrap.rom)
lorraine_embed(src/builtin/file_board.rom)
lorraine_glob(released_roms src/builtin/released/*.lz)
set(rows "")
foreach(file IN LISTS released_roms)
    get_filename_component(crc ${file} NAME_WE)
    file(SIZE ${file} size)
    lorraine_bytes(bytes ${file})
    string(APPEND rows "{ 0x${crc}, ${size}, (const uint8_t[]){\n${bytes} } },\n")
endforeach()
file(CONFIGURE OUTPUT ${embedded_folder}/released.inc CONTENT "@rows@" @ONLY)

# Unoptimised, the machine is slower than a real one; a project that names no build type has not asked for that.
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT CMAKE_C_FLAGS MATCHES "-O")
    target_compile_options(lorraine_core PRIVATE $<$<CONFIG:>:-O2>)
endif()

# Their handlers end by calling the next, which is slow unless they jump, and -O1 does not make them.
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    set_source_files_properties(src/cpu/m68000.c src/cpu/m68020.c src/cpu/m68030.c
        PROPERTIES COMPILE_OPTIONS -foptimize-sibling-calls)
endif()

# GCC would gather neighbouring stores, such as those of the prefetch queue, in a vector, which delays the next load.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    target_compile_options(lorraine_core PRIVATE -fno-tree-slp-vectorize)
endif()

# MinGW's printf knows %zu, but GCC checks the core's formats against Microsoft's, which does not.
if(MINGW)
    target_compile_definitions(lorraine_core PRIVATE __USE_MINGW_ANSI_STDIO=1)
    target_compile_options(lorraine_core PRIVATE -Wno-format)
endif()
