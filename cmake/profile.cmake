# The profile-guided build, for GCC. A counting copy of the core runs our own programs (bench/training.txt), and
# the core is then compiled with the counts. Functions that those programs never reach are optimised as usual.

if(NOT CMAKE_C_COMPILER_ID STREQUAL "GNU" OR CMAKE_C_COMPILER_VERSION VERSION_LESS 10 OR CMAKE_CROSSCOMPILING
        OR NOT TARGET bench_programs)
    message(NOTICE "Building without a profile: that needs a native GCC 10 or later, and the m68k cross compiler")
    return()
endif()

add_subdirectory(tools/train)

set(training ${PROJECT_SOURCE_DIR}/bench/training.txt)
set(profile_stamp ${PROJECT_BINARY_DIR}/profile.stamp)
add_custom_command(OUTPUT ${profile_stamp} DEPENDS train ${training} ${PROJECT_SOURCE_DIR}/cmake/run_training.cmake
    COMMAND ${CMAKE_COMMAND} -DTRAIN=$<TARGET_FILE:train> -DTRAINING=${training}
        -DCOUNTED=${PROJECT_BINARY_DIR}/tools/train/CMakeFiles/counting_core.dir/__/__
        -DGUIDED=${PROJECT_BINARY_DIR}/CMakeFiles/lorraine_core.dir -P ${PROJECT_SOURCE_DIR}/cmake/run_training.cmake
    COMMAND ${CMAKE_COMMAND} -E touch ${profile_stamp}
    COMMENT "Running the training programs" VERBATIM)
add_custom_target(profile DEPENDS ${profile_stamp})
add_dependencies(profile examples_programs bench_programs)

add_dependencies(lorraine_core profile)
set_source_files_properties(${core_sources} PROPERTIES OBJECT_DEPENDS ${profile_stamp})
# -w: GCC remarks on functions that it has no counts for, with no finer switch. The counting copy gives the warnings.
target_compile_options(lorraine_core PRIVATE -fprofile-use -fprofile-partial-training -w)
# A line's work is more code than the host's nearest cache holds, so copies of loops and paths cost more than they save.
target_compile_options(lorraine_core PRIVATE -fno-unroll-loops -fno-peel-loops -fno-tracer)
# Counts are matched to functions by the source's path, which ccache rewrites only sometimes.
set_target_properties(lorraine_core counting_core PROPERTIES C_COMPILER_LAUNCHER "")
