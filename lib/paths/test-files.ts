/** Files that are tests, or serve them. */
export const TEST_FILES = [
  "*.{test,spec}.*",
  "*_test.*",
  "test_*.py",
  "conftest.py",
  "{test,tests,__tests__,__mocks__,spec,e2e,testdata,fixtures}/",
];
