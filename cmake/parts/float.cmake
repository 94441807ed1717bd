# The FPU's arithmetic is tested against MPFR, which a cross build does not have.
if(LORRAINE_TESTS AND NOT CMAKE_CROSSCOMPILING)
    pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr)
    target_link_libraries(tests_float PUBLIC PkgConfig::MPFR)
endif()
