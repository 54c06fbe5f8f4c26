@echo off
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --add-modules jdk.incubator.vector %JAVA_OPTS% -jar "%~dp0..\lib\tvd.jar" %*
exit /b %ERRORLEVEL%
