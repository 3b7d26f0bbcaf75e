@echo off
rem Runs jalsolve with the Java (17 or later) in JAVA_HOME or on the PATH.
rem JALSOLVE_JAVA_OPTS holds flags for the JVM, after those of lib\jvm.options.
setlocal
set "jalsolve_lib=%~dp0..\lib"
set "jalsolve_java=java.exe"
if defined JAVA_HOME set "jalsolve_java=%JAVA_HOME:"=%\bin\java.exe"
"%jalsolve_java%" "@%jalsolve_lib%\jvm.options" %JALSOLVE_JAVA_OPTS% -jar "%jalsolve_lib%\jalsolve.jar" %*
exit /b %ERRORLEVEL%
