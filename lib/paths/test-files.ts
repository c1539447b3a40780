/** Files that are tests, or serve them. */
export const TEST_FILES = [
  "*.{test,spec,test-d,e2e-spec,cy}.*",
  "*_test.*",
  "test_*.py",
  "{conftest,tests}.py",
  "test.{js,mjs,cjs,ts}",
  "{test,tests,__tests__,__mocks__,spec,e2e,testdata,fixtures}/",
];
