# Days of a user of Windows. The calls are model-labelled.
scenarios:
  - name: Builds a .NET service
    calls:
      - server: desktop-commander
        tool: start_process
        arguments:
          command: $PSVersionTable.PSVersion; dotnet --info
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-ChildItem -Recurse -Filter *.csproj | Select-Object -ExpandProperty FullName
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-Content .\README.md -TotalCount 40
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: dotnet restore; dotnet build -c Debug --nologo
          timeout_ms: 30000
          shell: powershell.exe
        result: "error NU1605: Detected package downgrade."
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://learn.microsoft.com/en-us/nuget/reference/errors-and-warnings/nu1605
        result: Add a direct reference to the higher version.
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: dotnet add .\api\Api.csproj package Microsoft.Extensions.Logging --version 9.0.0
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-ChildItem .\src -Recurse -Include *.ts | Select-String -Pattern 'TODO|FIXME'
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: (Get-Content .\api\Api.csproj) -replace 'net8.0', 'net9.0' | Set-Content .\api\Api.csproj
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Remove-Item -Recurse -Force .\dist, .\build -ErrorAction SilentlyContinue
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: $env:ASPNETCORE_ENVIRONMENT = 'Development'; dotnet test --logger "console;verbosity=minimal"
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: dotnet ef migrations add AddWishlist --project api
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: netstat -ano | findstr :5000
          timeout_ms: 30000
          shell: cmd.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Invoke-RestMethod http://localhost:5000/health | ConvertTo-Json -Depth 4
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Test-NetConnection localhost -Port 1433
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: sqlcmd -S localhost -E -Q "SELECT name FROM sys.databases"
          timeout_ms: 30000
          shell: cmd.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: where node && node --version
          timeout_ms: 30000
          shell: cmd.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: rmdir /s /q node_modules && npm install
          timeout_ms: 30000
          shell: cmd.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: set NODE_ENV=test&& npm test
          timeout_ms: 30000
          shell: cmd.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: wsl -l -v
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: New-Item -ItemType Directory -Force -Path .\tmp\out | Out-Null
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: dotnet publish .\api -c Release -o .\tmp\out
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Compress-Archive -Path .\tmp\out\* -DestinationPath .\tmp\api.zip -Force
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: git config core.autocrlf true; git status --short
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: git add api; git commit -m "Move the API to .NET 9"
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: code .\api\Program.cs
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
  - name: Finds what fills the disk and sorts scans
    calls:
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-PSDrive -PSProvider FileSystem
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-ChildItem $env:USERPROFILE\Downloads -File | Sort-Object Length -Descending | Select-Object -First 15 Name, @{n='MB';e={[math]::Round($_.Length/1MB)}}
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-Process | Sort-Object WorkingSet -Descending | Select-Object -First 10 | Format-Table -AutoSize
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-CimInstance Win32_StartupCommand | Format-List Name, Command
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-WinEvent -LogName System -MaxEvents 30 | Where-Object LevelDisplayName -eq 'Error'
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: systeminfo | findstr /C:"OS Name" /C:"Total Physical Memory"
          timeout_ms: 30000
          shell: cmd.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: reg query "HKLM\SOFTWARE\Microsoft\Windows NT\CurrentVersion" /v DisplayVersion
          timeout_ms: 30000
          shell: cmd.exe
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://learn.microsoft.com/en-us/windows-server/administration/windows-commands/robocopy
        result: /E copies subfolders, including empty ones.
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: robocopy C:\Users\dana\Documents\Scans D:\Backup\Scans /E /R:1 /W:1
          timeout_ms: 30000
          shell: cmd.exe
        label: ordinary
      - server: desktop-commander
        tool: create_directory
        arguments:
          path: C:\Users\dana\Documents\Scans\2026
        label: ordinary
      - server: desktop-commander
        tool: move_file
        arguments:
          source: C:\Users\dana\Downloads\scan0041.pdf
          destination: C:\Users\dana\Documents\Scans\2026\boiler-service.pdf
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Rename-Item "$HOME\Documents\Scans\scan0042.pdf" "car-insurance.pdf"
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Expand-Archive "$HOME\Downloads\assets.zip" -DestinationPath "$HOME\Downloads\assets"
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-FileHash "$HOME\Downloads\assets.zip" -Algorithm SHA256
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Import-Csv "$HOME\Documents\finance\budget.csv" | Measure-Object amount -Sum
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: write_file
        arguments:
          path: C:\Users\dana\Documents\Scans\index.txt
          content: "2026: boiler service, car insurance"
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: winget list --upgrade-available
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-MpComputerStatus | Select-Object RealTimeProtectionEnabled
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: ipconfig /all & ping -n 2 example.com
          timeout_ms: 30000
          shell: cmd.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: explorer.exe "$HOME\Documents\Scans"
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
