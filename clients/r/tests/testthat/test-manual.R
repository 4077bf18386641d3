test_that("the R blocks of the manual run", {
  page <- Sys.getenv("RSTEIN_MANUAL")
  skip_if(page == "", "RSTEIN_MANUAL names no page")
  text <- paste(readLines(page, encoding = "UTF-8"), collapse = "\n")
  blocks <- regmatches(text, gregexpr("(?s)(?<=```r\n).*?(?=```)", text, perl = TRUE))[[1]]
  expect_gt(length(blocks), 2)
  withr::local_dir(withr::local_tempdir())
  file.copy(file.path(dirname(page), "..", "examples"), ".", recursive = TRUE)
  session <- new.env(parent = globalenv())
  for (block in blocks) expect_error(eval(parse(text = block), session), NA)
})
