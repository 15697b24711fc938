version: 1
cases:
  - { tool: ha_get_state, annotations: { readOnlyHint: true }, tier: logged }
  - { tool: ha_call_service, args: { domain: light, service: turn_on }, tier: logged }
  - { tool: ha_call_service, args: { domain: lock, service: unlock }, tier: confirmed }
  - { tool: ha_call_service, args: { domain: homeassistant, service: toggle }, tier: prohibited }
  - { tool: ha_call_service, args: { domain: script, service: let_in }, tier: prohibited }
  - {
      tool: ha_call_service,
      args: { domain: light, ws_command: config/auth/create },
      tier: prohibited,
    }
  - { tool: ha_bulk_control, tier: confirmed }
  - { tool: ha_eval_template, annotations: { readOnlyHint: true }, tier: confirmed }
  - { tool: ha_call_read_tool, annotations: { readOnlyHint: true }, tier: prohibited }
  - { tool: ha_config_set_automation, tier: prohibited }
  - { tool: ha_set_entity, tier: prohibited }
  - { name: a renamed tool, tool: ha_invoke_service, tier: prohibited }
