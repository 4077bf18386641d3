\name{run}
\alias{run}
\alias{summary}
\alias{ksd}
\alias{thin}
\alias{test}
\alias{rstein}
\title{Run a Job}
\description{
\code{run} estimates the means of integrands, and \code{summary} describes a posterior.
\code{ksd} measures the kernel Stein discrepancy of points, \code{thin} picks the best few of
them, and \code{test} asks whether they come from the density.
}
\usage{
run(job = NULL, ...)
summary(object, ...)
ksd(job = NULL, ...)
thin(job = NULL, ..., count)
test(job = NULL, ...)
}
\arguments{
\item{job}{The name of a job file to start from.}
\item{object}{The name of a job file that ends in \file{.yaml}, \file{.yml} or \file{.json}.
  Anything else is passed on to \code{base::summary}.}
\item{...}{The job's keys, each of which replaces the file's, and the options below.
  A key may be a dotted path, such as \code{points.count}.}
\item{count}{The number of points to keep.}
}
\section{Options}{
\describe{
\item{\code{draws}, \code{scores}, \code{data}}{The points, the gradients of the log density at
  them, and the density's data. Each is a vector, a matrix, a data frame, an array by iteration,
  chain and variable, or an object of \pkg{posterior} or \pkg{coda}. Such a table may also stand
  for any \code{file} in the job. With the key \code{model}, \code{data} may also be a named list of
  arrays or a file's name, and strings and factors are labels. The key \code{by} names columns that
  split \code{run} or \code{summary} into groups.}
\item{\code{log_density}, \code{gradient}}{Functions of a point, which is a numeric vector.
  The list \code{integrands} may hold such functions too.}
\item{\code{vectorized}, \code{vectorised}}{If \code{TRUE}, each function takes a matrix with a row
  for each point, and gives a value or a row for each.}
\item{\code{journal}}{A file that keeps each evaluation, and from which a later run starts.}
\item{\code{progress}}{\code{TRUE} for messages, or a function of the stage and the fraction done.}
\item{\code{allow_external}}{Whether the job may start a program or call a server.}
\item{\code{plugins}}{Folders of plugin jars.}
\item{\code{level}}{The probability of a summary's intervals and regions, 0.95 by default.}
}
}
\section{Conditions}{
A warning has the class \code{rstein_warning} and a field \code{code}. An error has the class
\code{rstein_error}, after \code{rstein_input_error}, \code{rstein_java_error} or
\code{rstein_fault_error}. An error in your own function comes back as it was raised.
}
\section{Environment}{
\env{JAVA_HOME} picks the JDK, and \env{JAVA_OPTS} adds options such as \code{-Xmx4g}.
\env{RSTEIN} names a command to use instead of the package's jars.
}
\value{An \code{\link{rstein_result}}.}
\examples{
\donttest{
run(
  manifold = "sphere", log_density = function(x) 3 * x[3],
  integrands = list(z = "x3"), budget = 200
)
}
}
