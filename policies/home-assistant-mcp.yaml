# For Home Assistant's own MCP server. Its tools take names and not ids, and "off" unlocks a lock, so
# a call to switch something is let through unasked only if it says which harmless domain it means.
# Since 2026.9 the names have prefixes, which the patterns allow for. An unknown name is prohibited.
version: 1
extends: [./parts/hostile-text.yaml]
default: prohibited
rules:
  # A script may be named anything, and so end like one of the tools below.
  - name: scripts
    tool: "{,*__}script__*"
    tier: prohibited
    reason: Scripts can do anything, so they are left to a person.

  - name: reads
    tool: "{,*__}{GetLiveContext,GetDateTime,calendar_get_events,todo_get_items}"
    tier: unrestricted

  - name: context
    resource: "homeassistant://*"
    tier: unrestricted

  - name: prompts
    prompt: "*"
    tier: unrestricted

  - name: harmless-domains
    tool: "{,*__}HassTurn{On,Off}"
    args:
      domain: { is: [light, switch, fan, media_player] }
    tier: logged

  - name: could-be-a-door
    tool: "{,*__}Hass{TurnOn,TurnOff,SetPosition,ClimateSetTemperature}"
    tier: confirmed
    reason: This may reach a lock, a door or the heating.

  - name: everyday
    tool:
      - "{,*__}Hass{LightSet,FanSetSpeed,SetVolume,SetVolumeRelative,StopMoving,Broadcast,CancelAllTimers}"
      - "{,*__}Hass{MediaPause,MediaUnpause,MediaNext,MediaPrevious,MediaSearchAndPlay}"
      - "{,*__}Hass{VacuumStart,VacuumReturnToBase,ListAddItem,ListCompleteItem}"
    tier: logged
