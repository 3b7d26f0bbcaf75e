@echo off
rem Runs jalsolve with the Java (17 or later) in JAVA_HOME or on the PATH.
rem JALSOLVE_JAVA_OPTS holds flags for the JVM, after those of lib\jvm.options.
rem Pyomo finds no .cmd file: for that, pip installs jalsolve.exe.
setlocal
set "JALSOLVE_LAUNCHER=%~f0"
set "jalsolve_lib=%~dp0..\lib"
set "jalsolve_java=java.exe"
if defined JAVA_HOME set "jalsolve_java=%JAVA_HOME:"=%\bin\java.exe"

rem Java refuses two collectors.
setlocal EnableDelayedExpansion
set "flags=- !JALSOLVE_JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
set collector=
for %%c in (G1 Parallel Z Shenandoah Epsilon) do if not "!flags:+Use%%cGC=!"=="!flags!" set collector=-XX:-UseSerialGC
endlocal & set "jalsolve_collector=%collector%"

"%jalsolve_java%" "@%jalsolve_lib%\jvm.options" %jalsolve_collector% %JALSOLVE_JAVA_OPTS% -jar "%jalsolve_lib%\jalsolve.jar" %*
exit /b %ERRORLEVEL%
