# liblorraine, static and shared. Both show only the lor_ names, so the core's own (copper_, cia_) cannot clash
# with a program's.

set(sealed_object ${PROJECT_BINARY_DIR}/lorraine${CMAKE_C_OUTPUT_EXTENSION})
set(can_seal OFF)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_C_COMPILER_ID MATCHES "^(GNU|Clang)$" AND CMAKE_OBJCOPY
        AND NOT CMAKE_CONFIGURATION_TYPES)
    set(can_seal ON)
endif()

if(can_seal)
    # The core is linked into one object of machine code, optimised across files once for all its users. Its
    # hidden names then become local.
    string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
    separate_arguments(seal_flags UNIX_COMMAND "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}}")
    list(FILTER seal_flags EXCLUDE REGEX "^-fsanitize|^--coverage") # these would bring their run-time libraries
    if(CMAKE_INTERPROCEDURAL_OPTIMIZATION AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
        list(APPEND seal_flags -flto=auto -flinker-output=nolto-rel)
        # What is rare in a profile of our programs is common in somebody's, so all that has run counts as hot.
        list(APPEND seal_flags --param=hot-bb-count-ws-permille=1000)
    elseif(CMAKE_INTERPROCEDURAL_OPTIMIZATION)
        list(APPEND seal_flags ${CMAKE_C_COMPILE_OPTIONS_IPO})
    endif()
    add_custom_command(OUTPUT ${sealed_object} DEPENDS lorraine_core
        COMMAND ${CMAKE_C_COMPILER} ${seal_flags} -fPIC -r -nostdlib -o ${sealed_object}
            -Wl,--whole-archive $<TARGET_FILE:lorraine_core> -Wl,--no-whole-archive
        COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${sealed_object}
        COMMENT "Linking the core into one object" VERBATIM)
    add_custom_target(lorraine_sealed DEPENDS ${sealed_object})
    set(library_objects ${sealed_object})
else()
    set(library_objects $<TARGET_OBJECTS:lorraine_core>)
    if(WIN32)
        target_compile_definitions(lorraine_core PRIVATE LOR_BUILD_SHARED)
    endif()
endif()

foreach(kind static shared)
    string(TOUPPER ${kind} type)
    add_library(lorraine_${kind} ${type} ${library_objects})
    add_library(lorraine::${kind} ALIAS lorraine_${kind})
    set_target_properties(lorraine_${kind} PROPERTIES OUTPUT_NAME lorraine EXPORT_NAME ${kind} LINKER_LANGUAGE C)
    target_include_directories(lorraine_${kind} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    if(can_seal)
        add_dependencies(lorraine_${kind} lorraine_sealed)
    endif()
    # A project that embeds Lorraine builds only the one that it links.
    if(NOT LORRAINE_INSTALL)
        set_target_properties(lorraine_${kind} PROPERTIES EXCLUDE_FROM_ALL ON)
    endif()
endforeach()

set_target_properties(lorraine_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(BUILD_SHARED_LIBS)
    add_library(lorraine::lorraine ALIAS lorraine_shared)
else()
    add_library(lorraine::lorraine ALIAS lorraine_static)
endif()
