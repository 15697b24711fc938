# The default of "gatekeeper home-assistant". Every integration adds services, so this lists what is
# allowed and prohibits the rest. Each entity that a call touches is held against the rules by itself.
version: 1
extends: [./parts/hostile-text.yaml]
default: prohibited
rules:
  - name: pictures-and-templates
    tool: [get_camera_image, render_template]
    tier: confirmed
    reason: This can see more than the state of things.

  - name: reads
    annotations: { readOnlyHint: true }
    tier: unrestricted

  - name: resources
    resource: "ha://*"
    tier: unrestricted

  - name: routines
    entity: ["script.*", "automation.*"]
    tier: prohibited
    reason: Scripts and automations can do anything, so they are left to a person.

  - name: ways-in
    service: "cover.*"
    device_class: [door, gate, garage, window]
    tier: confirmed
    reason: This is a way into the home.

  - name: safety-and-comfort
    service:
      ["lock.*", "alarm_control_panel.*", "climate.*", "valve.*", "water_heater.*", "humidifier.*"]
    tier: confirmed
    reason: This bears on the safety of the home.

  - name: everyday
    service:
      - "{light,switch,fan,media_player,cover}.*"
      - "input_boolean.{turn_on,turn_off,toggle}"
      - "input_number.{set_value,increment,decrement}"
      - weather.get_forecasts
    entity: "*"
    tier: logged

  - name: sensors
    entity: ["sensor.*", "binary_sensor.*"]
    service: homeassistant.update_entity
    tier: unrestricted

  # A scene is judged by its members too, and gets the strictest of their tiers.
  - name: scenes
    entity: "scene.*"
    service: scene.turn_on
    tier: logged

  - name: unlisted-scenes
    service: scene.turn_on
    tier: confirmed
    reason: This scene does not say what it sets.

  - name: habitable
    entity: "climate.*"
    clamp:
      temperature: { min: 10, max: 30, unit: C }
