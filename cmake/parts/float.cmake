# The FPU's arithmetic is tested against MPFR.
if(LORRAINE_TESTS)
    pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr)
    target_link_libraries(tests_float PUBLIC PkgConfig::MPFR)
endif()
