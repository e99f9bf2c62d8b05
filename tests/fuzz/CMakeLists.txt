# A fuzz target is a function in targets.h, with its kept inputs in corpus/NAME.
# With clang and -DGROUNDSWEEP_FUZZ=ON, each becomes a libFuzzer program named fuzz_NAME.
set(fuzz_targets quantity arguments point_file config saved_work)

add_library(fuzz_targets STATIC targets.cpp saved_work.cpp)
target_link_libraries(fuzz_targets PUBLIC groundsweep_engine)

add_executable(fuzz_replay_tests replay_test.cpp)
target_link_libraries(fuzz_replay_tests PRIVATE fuzz_targets test_support GTest::gtest_main)
gtest_discover_tests(fuzz_replay_tests DISCOVERY_MODE PRE_TEST)

if(GROUNDSWEEP_FUZZ)
  foreach(target IN ITEMS groundsweep_engine fuzz_targets)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link,address,undefined
                                             -fno-sanitize-recover=all)
    target_link_options(${target} INTERFACE -fsanitize=address,undefined)
  endforeach()
  foreach(name IN LISTS fuzz_targets)
    add_executable(fuzz_${name} main.cpp)
    target_compile_definitions(fuzz_${name} PRIVATE FUZZ_TARGET=${name})
    target_link_libraries(fuzz_${name} PRIVATE fuzz_targets -fsanitize=fuzzer)
  endforeach()
endif()
