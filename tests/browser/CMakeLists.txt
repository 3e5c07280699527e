# The report and the page in a real browser. Without Python or Chromium, the tests are reported as skipped, and so is
# the page's until scripts/web has built it.
find_program(BMC_PYTHON python3)
if(BMC_PYTHON)
  set(here ${CMAKE_CURRENT_SOURCE_DIR})
  add_test(NAME browser COMMAND ${BMC_PYTHON} -B ${here}/report_test.py $<TARGET_FILE:bmc>)
  add_test(NAME page COMMAND ${BMC_PYTHON} -B ${here}/page_test.py $<TARGET_FILE:bmc> ${PROJECT_BINARY_DIR}/web/index.html)
else()
  add_test(NAME browser COMMAND sh -c "exit 77")
  add_test(NAME page COMMAND sh -c "exit 77")
endif()
set_tests_properties(browser page PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
