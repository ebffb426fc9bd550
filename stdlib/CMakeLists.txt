# The library is used as source, so there is nothing to build.
if(MPC_BUILD_TESTS)
  add_test(NAME docs.library
    COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/tools/library-reference --check)
  set_tests_properties(docs.library PROPERTIES LABELS docs)
endif()
