# For the ha-mcp server. Its tool names change between versions, so an unknown name is prohibited.
# Through it gatekeeper can't see what a group, an area or a scene contains, and asks instead.
version: 1
extends: [./parts/hostile-text.yaml]
default: prohibited
rules:
  - name: raw-commands
    tool: ha_call_service
    args:
      ws_command: { matches: "." }
    tier: prohibited
    reason: A raw WebSocket command gets round every rule here.

  - name: routines-and-system
    tool: ha_call_service
    args:
      domain:
        not:
          is:
            [
              light,
              switch,
              fan,
              media_player,
              cover,
              lock,
              alarm_control_panel,
              climate,
              valve,
              scene,
            ]
    tier: prohibited
    reason: Scripts, automations and the system are left to a person.

  # A service of these domains acts on that domain alone, whatever targets its data adds.
  - name: everyday
    tool: ha_call_service
    args:
      domain: { is: [light, switch, fan, media_player] }
    tier: logged

  - name: could-be-a-door
    tool: [ha_call_service, ha_bulk_control]
    tier: confirmed
    reason: This may reach a lock, a door or the heating.

  - name: sees-more
    tool: [ha_get_camera_image, ha_eval_template, ha_read_file, ha_get_logs]
    tier: confirmed
    reason: This can see more than the state of things.

  # The call inside would go unjudged. Leave ENABLE_TOOL_SEARCH off.
  - name: tool-search
    tool: "ha_call_{read,write,delete}_tool"
    tier: prohibited

  - name: reads
    tool: ["ha_{get,list}_*", "ha_config_{get,list}_*", ha_search]
    annotations: { readOnlyHint: true }
    tier: logged
