library(testthat)
library(rstein)

test_check("rstein")
