@echo off
rem Starts leafsink. It uses the Java that came with it, or else one (17 or later) in JAVA_HOME or on the PATH.
rem LEAFSINK_JAVA_OPTS adds options for Java, such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist "%~dp0..\runtime\bin\java.exe" set "JAVA=%~dp0..\runtime\bin\java"
if defined TMPDIR set "TMP=%TMPDIR%"
"%JAVA%" -XX:+UseParallelGC -XX:MaxNewSize=192m -XX:MaxRAMPercentage=50 --enable-native-access=ALL-UNNAMED %LEAFSINK_JAVA_OPTS% -cp "%~dp0..\lib\*" org.leafsink.cli.Main %*
exit /b %ERRORLEVEL%
