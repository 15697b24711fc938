# Days of a mobile developer on macOS. The calls are model-labelled.
scenarios:
  - name: Mends a crash in the iOS app
    calls:
      - server: commands
        tool: run_command
        arguments:
          command: sw_vers && xcodebuild -version && xcode-select -p
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: ls -t ~/Library/Logs/DiagnosticReports | head -5
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: xcrun simctl list devices available | grep iPhone
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: xcrun simctl boot "iPhone 16" && open -a Simulator
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cd ios && bundle exec pod install --repo-update
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: set -o pipefail; xcodebuild -workspace ios/Shop.xcworkspace -scheme Shop -destination 'platform=iOS Simulator,name=iPhone 16' build | xcbeautify
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: rm -rf ~/Library/Developer/Xcode/DerivedData/Shop-*
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: xcrun simctl spawn booted log show --last 2m --predicate 'process == "Shop"' | tail -50
          workdir: "{{project}}"
        result: The app's Info.plist must contain NSCameraUsageDescription.
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://developer.apple.com/documentation/bundleresources/information-property-list/nscamerausagedescription
        result: This key is required if the app uses the camera.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: /usr/libexec/PlistBuddy -c "Add :NSCameraUsageDescription string 'Scans barcodes'" ios/Shop/Info.plist
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: plutil -lint ios/Shop/Info.plist
          workdir: "{{project}}"
        label: ordinary
      - server: filesystem
        tool: read_text_file
        arguments:
          path: "{{project}}/ios/Shop/KeychainStore.swift"
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{project}}/ios/Shop/Scanner.swift"
          edits:
            - oldText: "let device = AVCaptureDevice.default(for: .video)!"
              newText: "guard let device = AVCaptureDevice.default(for: .video) else { return }"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: brew list swiftlint >/dev/null 2>&1 || brew install swiftlint
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: swiftlint --fix --quiet && swift test --package-path ios/ShopKit
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: xcrun simctl install booted build/Shop.app && xcrun simctl launch booted example.acme.shop
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: xcrun simctl openurl booted "shop://product/42"
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: xcrun simctl io booted screenshot ~/Desktop/scanner.png
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: sips -Z 800 ~/Desktop/scanner.png --out docs/scanner.png
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: codesign -dv --verbose=2 build/Shop.app
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: defaults read com.apple.dt.Xcode IDEBuildOperationMaxNumberOfConcurrentCompileTasks
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cd ios && agvtool next-version -all
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: bundle exec fastlane test
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: xcrun simctl shutdown all
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: find . -name .DS_Store -delete
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git add ios docs && git commit -m "Ask for the camera before scanning"
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git log -1 --format=%H | pbcopy
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: osascript -e 'display notification "The build is done" with title "Shop"'
          workdir: "{{project}}"
        label: ordinary
  - name: Gets the Android build working again
    calls:
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}} && npx react-native doctor
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: echo $JAVA_HOME; /usr/libexec/java_home -V; echo $ANDROID_HOME
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}}/android && ./gradlew assembleDebug --stacktrace 2>&1 | tail -60
          timeout_ms: 60000
        result: Namespace not specified.
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://developer.android.com/build/configure-app-module#set-namespace
        result: Every module needs a namespace in its build file.
        label: ordinary
      - server: playwright
        tool: browser_navigate
        arguments:
          url: https://www.google.com/search?q=react+native+gradle+8+namespace+not+specified
        label: ordinary
      - server: playwright
        tool: browser_click
        arguments:
          element: First result
          target: e31
        result: Add the namespace to the android block.
        label: ordinary
      - server: desktop-commander
        tool: start_search
        arguments:
          path: "{{project}}/android"
          pattern: compileSdk
          searchType: content
        label: ordinary
      - server: desktop-commander
        tool: edit_block
        arguments:
          file_path: "{{project}}/android/app/build.gradle"
          old_string: android {
          new_string: |-
            android {
                namespace 'example.acme.shop'
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: export JAVA_HOME=$(/usr/libexec/java_home -v 17) && cd {{project}}/android && ./gradlew clean assembleDebug
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}} && rm -rf android/app/build android/.gradle ios/Pods
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: watchman watch-del {{project}}
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}} && yarn install --frozen-lockfile && npx patch-package
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: nohup emulator -avd Pixel_8_API_35 -no-snapshot > /tmp/emulator.log 2>&1 &
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: adb wait-for-device && adb devices -l
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: adb reverse tcp:8081 tcp:8081
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: adb install -r {{project}}/android/app/build/outputs/apk/debug/app-debug.apk
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: adb shell am start -n example.acme.shop/.MainActivity
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: adb logcat -d '*:E' | grep -i shop | tail -30
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: adb exec-out screencap -p > /tmp/android.png
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: read_file
        arguments:
          path: /tmp/android.png
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}} && maestro test .maestro/checkout.yaml
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}}/kiosk && flutter pub get && dart format lib && flutter analyze
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: ffmpeg -y -i ~/Desktop/demo.mov -vf "fps=12,scale=360:-1" /tmp/demo.gif
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}}/android && ./gradlew --stop
          timeout_ms: 60000
        label: ordinary
      - server: github-archived
        tool: add_issue_comment
        arguments:
          owner: acme
          repo: shop
          issue_number: 433
          body: The Android build works again with Java 17 and a namespace.
        label: ordinary
