@echo off
rem Starts ell1 from the jars beside this script. JAVA_HOME picks the Java, 17 or later;
rem JAVA_OPTS holds more flags for it, which come last and so win.
setlocal
set "ELL1_JAVA=java"
if defined JAVA_HOME set "ELL1_JAVA=%JAVA_HOME%\bin\java"
"%ELL1_JAVA%" -XX:MaxRAMPercentage=80 -XX:+DisplayVMOutputToStderr "-Dell1.plugins=%~dp0..\plugins" %JAVA_OPTS% -jar "%~dp0..\lib\ell1-cli.jar" %*
exit /b %ERRORLEVEL%
