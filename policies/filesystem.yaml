# For @modelcontextprotocol/server-filesystem: "recommended", and a question about any tool that is new.
version: 1
default: confirmed
rules:
  - include: recommended

  - name: known-tools
    tool:
      - read_{file,text_file,media_file,multiple_files}
      - list_{directory,directory_with_sizes,allowed_directories}
      - "{directory_tree,search_files,get_file_info}"
      - "{write_file,edit_file,create_directory,move_file}"
    tier: logged
