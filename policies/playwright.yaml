# For @playwright/mcp: "recommended", and a question about private addresses and all but browsing.
version: 1
default: confirmed
secrets: block
rules:
  - include: recommended
  - include: ./parts/web.yaml

  - name: code-on-this-machine
    tool: browser_run_code*
    tier: prohibited
    reason: This runs code outside the page.

  - name: more-than-browsing
    tool: [browser_evaluate, browser_file_upload, browser_drop]
    tier: confirmed
    reason: This runs a script in the page, or hands it a file.

  - name: browsing
    tool:
      - browser_{navigate,navigate_back,tabs,close,resize,emulate_media,wait_for}
      - browser_{snapshot,take_screenshot,find,console_messages,network_request,network_requests}
      - browser_{click,hover,drag,press_key,type,fill_form,select_option,handle_dialog}
    tier: logged
