\name{rstein_result}
\alias{rstein_result}
\alias{as.data.frame.rstein_result}
\alias{print.rstein_result}
\alias{weights.rstein_result}
\alias{draws}
\alias{report}
\title{Results}
\description{
A result is a list with the fields of the command's JSON, such as \code{estimates$z$value}.
It prints as the command's table, and shows its report in Jupyter and in HTML made by \pkg{knitr}.
The \code{rows} of a thinning count from 1.
}
\usage{
\method{print}{rstein_result}(x, ...)
\method{as.data.frame}{rstein_result}(x, ...)
\method{weights}{rstein_result}(object, ...)
draws(result, count = 1000)
report(result, file = NULL)
}
\arguments{
\item{x, object, result}{A result of \code{\link{run}} or another command.}
\item{count}{The number of draws.}
\item{file}{Where to write the report.}
\item{...}{Ignored.}
}
\details{
Weights, draws and reports come from the child process, which keeps its last 16 results.
They are lost after an interrupt, or a job in another working folder.
}
\value{
\code{as.data.frame} gives a row for each integrand, quantity or kept point.
\code{weights} gives a list with a vector for each integrand of a run, or one vector for a thinning.
\code{draws} gives a matrix with a row for each draw from the posterior of a run or a summary.
\code{report} gives the page's HTML, or the name of the file that it wrote.
}
