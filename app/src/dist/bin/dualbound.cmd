@echo off
rem Starts Dualbound on the module path. It honours JAVA_HOME and JAVA_OPTS.
setlocal
set "DUALBOUND_JAVA=java"
if defined JAVA_HOME set "DUALBOUND_JAVA=%JAVA_HOME%\bin\java.exe"
"%DUALBOUND_JAVA%" -XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr --add-modules ALL-DEFAULT ^
  "-Ddualbound.plugins=%~dp0..\plugins" %JAVA_OPTS% ^
  -p "%~dp0..\lib" -m org.dualbound.app/org.dualbound.app.Main %*
exit /b %ERRORLEVEL%
