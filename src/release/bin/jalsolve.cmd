@echo off
rem Runs jalsolve with the Java (17 or later) in JAVA_HOME or on the PATH.
rem JALSOLVE_JAVA_OPTS holds flags for the JVM, after those of lib\jvm.options.
rem Pyomo finds no .cmd file: for that, pip installs jalsolve.exe.
setlocal
set "JALSOLVE_LAUNCHER=%~f0"
set "jalsolve_lib=%~dp0..\lib"
set "jalsolve_java=java.exe"
if defined JAVA_HOME set "jalsolve_java=%JAVA_HOME:"=%\bin\java.exe"

rem Java announces these variables before it runs anything, and clients take the first line for the version.
if "%~1"=="-v" set "JAVA_TOOL_OPTIONS=" & set "JDK_JAVA_OPTIONS=" & set "_JAVA_OPTIONS="
if "%~1"=="--version" set "JAVA_TOOL_OPTIONS=" & set "JDK_JAVA_OPTIONS=" & set "_JAVA_OPTIONS="

rem Java refuses two collectors.
set "jalsolve_flags=- %JALSOLVE_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "jalsolve_flags=%jalsolve_flags:"=%"
set "jalsolve_rest=%jalsolve_flags:+UseG1GC=%"
set "jalsolve_rest=%jalsolve_rest:+UseParallelGC=%"
set "jalsolve_rest=%jalsolve_rest:+UseZGC=%"
set "jalsolve_rest=%jalsolve_rest:+UseShenandoahGC=%"
set "jalsolve_rest=%jalsolve_rest:+UseEpsilonGC=%"
set "jalsolve_collector="
if not "%jalsolve_rest%"=="%jalsolve_flags%" set "jalsolve_collector=-XX:-UseSerialGC"

"%jalsolve_java%" "@%jalsolve_lib%\jvm.options" %jalsolve_collector% %JALSOLVE_JAVA_OPTS% -jar "%jalsolve_lib%\jalsolve.jar" %*
exit /b %ERRORLEVEL%
