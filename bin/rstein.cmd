@echo off
rem Runs rstein on Windows. JAVA_HOME picks the JDK, and JAVA_OPTS adds options such as -Xmx4g.
setlocal
set "home=%~dp0.."
set "lib=%home%\lib"
if exist "%home%\pom.xml" set "lib=%home%\cli\target\lib"
if not exist "%lib%\rstein.jar" (
  call mvn -q -B -Dquick -Dmaven.test.skip=true -f "%home%\pom.xml" -pl cli -am package 1>&2 || exit /b 1
)
set "java=java"
rem Some installers put quotes inside the variable.
if not defined JAVA_HOME goto run
set "java=%JAVA_HOME:"=%\bin\java"
:run
"%java%" "@%lib%\jvm.options" %JAVA_OPTS% -jar "%lib%\rstein.jar" %*
exit /b %errorlevel%
