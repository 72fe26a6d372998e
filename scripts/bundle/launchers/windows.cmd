@echo off
rem Starts Tutti, and opens it in the browser.
title Tutti
if not exist "%~dp0app\node.exe" goto packed
"%~dp0app\node.exe" "%~dp0app\bin\tutti.js" open %*
if not errorlevel 1 exit /b 0
pause
exit /b 1

:packed
echo Tutti is still packed. Right-click the zip file, choose "Extract All", and start Tutti from the new folder.
pause
exit /b 1
