version: 1
cases:
  - { tool: GetLiveContext, tier: unrestricted }
  - { tool: assist__homeassistant__GetLiveContext, tier: unrestricted }
  - { tool: HassTurnOff, args: { area: hall, domain: [light] }, tier: logged }
  - { tool: HassTurnOff, args: { area: hall }, tier: confirmed }
  - { tool: HassTurnOff, args: { area: hall, domain: [] }, tier: confirmed }
  - {
      tool: intent__HassTurnOff,
      args: { name: Front door, domain: [light, lock] },
      tier: confirmed,
    }
  - { tool: light__HassLightSet, args: { name: Lamp, brightness: 50 }, tier: logged }
  - { tool: climate__HassClimateSetTemperature, args: { temperature: 21 }, tier: confirmed }
  - { tool: script__HassLightSet, tier: prohibited }
  - { name: a script before 2026.9, tool: let_in, tier: prohibited }
  - { name: a renamed tool, tool: intent__HassUnlock, tier: prohibited }
