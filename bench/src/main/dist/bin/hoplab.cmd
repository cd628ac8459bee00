@echo off
rem Runs hoplab from the jars in ..\lib. JAVA_HOME picks the JVM, and JAVA_OPTS goes to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=60 -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.hoplab.bench.Main %*
exit /b %ERRORLEVEL%
