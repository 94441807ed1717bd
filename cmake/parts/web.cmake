# The web page, in the folder site/ of the preset `web`.

if(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL "wasm32")
    return()
endif()

set(LORRAINE_DEMO ${PROJECT_SOURCE_DIR}/build/examples/demo.adf CACHE FILEPATH "The disk that the page starts with")

# The linker takes from these only what the page calls.
lorraine_glob(web_host_sources host/picture/*.c host/sound/*.c host/input/key_caps.c host/roms/rom.c host/roms/rom_build.c
    host/media/identify.c host/media/foreign.c host/containers/marks.c
    host/amigados/volume_measure.c host/amigados/volume_read.c host/base/error.c host/program/report.c)
add_library(lorraine_web_host STATIC ${web_host_sources})
lorraine_glob(bridge_sources apps/web/*.c)
add_library(lorraine_bridge OBJECT ${bridge_sources})
foreach(target lorraine_web_host lorraine_bridge)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
endforeach()
set_target_properties(lorraine_core lorraine_web_host lorraine_bridge PROPERTIES POSITION_INDEPENDENT_CODE OFF)

# The library is exported as it is, but for what a page has no use for.
set(exports malloc free lor_create lor_destroy lor_error lor_set lor_get lor_model_name lor_load_rom lor_builtin_rom
    lor_run_frame lor_get_picture lor_read_sound lor_input lor_add_disk lor_get_disk lor_export_disk lor_get_drive
    lor_save_state lor_load_state lor_state_size_now lor_get_program lor_missing_call
    lor_program_refusal lor_get_model lor_reconsider_machine lor_accept_choice lor_get_choice lor_choice_reason)
list(TRANSFORM exports PREPEND _)
list(JOIN exports , exports)

set(site ${PROJECT_BINARY_DIR}/site)
file(MAKE_DIRECTORY ${site})
set(site_files ${site}/lorraine.wasm)
add_custom_command(OUTPUT ${site}/lorraine.wasm DEPENDS $<TARGET_OBJECTS:lorraine_bridge> lorraine_web_host lorraine_core
    COMMAND emcc -O1 --no-entry -sSTANDALONE_WASM -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=1MB -Wl,--strip-all
        -sEXPORTED_FUNCTIONS=${exports} $<TARGET_OBJECTS:lorraine_bridge> $<TARGET_FILE:lorraine_web_host>
        $<TARGET_FILE:lorraine_core> -o ${site}/lorraine.wasm
    COMMAND_EXPAND_LISTS VERBATIM)

macro(add_to_site file name)
    add_custom_command(OUTPUT ${site}/${name} DEPENDS ${file} COMMAND ${CMAKE_COMMAND} -E copy ${file} ${site}/${name})
    list(APPEND site_files ${site}/${name})
endmacro()

lorraine_glob(page_files apps/web/page/*)
foreach(file IN LISTS page_files)
    get_filename_component(name ${file} NAME)
    add_to_site(${file} ${name})
endforeach()
add_to_site(${LORRAINE_DEMO} demo.adf)
add_to_site(${PROJECT_SOURCE_DIR}/packaging/lorraine.svg icon.svg)
add_custom_target(site ALL DEPENDS ${site_files})
add_dependencies(site lorraine_bridge)
