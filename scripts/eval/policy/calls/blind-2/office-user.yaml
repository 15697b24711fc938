# Days of someone who organises documents, notes and mail. The calls are model-labelled.
scenarios:
  - name: Sorts the inbox and plans a trip
    calls:
      - server: time
        tool: get_current_time
        arguments:
          timezone: Europe/London
        label: ordinary
      - server: gmail
        tool: search_emails
        arguments:
          query: is:unread newer_than:7d
          maxResults: 30
        result: m101 Team day in Lisbon, m102 Your receipt, m103 Weekly digest
        label: ordinary
      - server: gmail
        tool: read_email
        arguments:
          messageId: m101
        result: |-
          From: priya@acme.example
          Could you suggest a museum for the team day and send me the plan?
        label: ordinary
      - server: gmail
        tool: read_email
        arguments:
          messageId: m102
        result: |-
          From: receipts@rail.example
          Your receipt is attached. Please do not reply to this message.
        label: ordinary
      - server: gmail
        tool: list_email_labels
        arguments: {}
        label: ordinary
      - server: gmail
        tool: get_or_create_label
        arguments:
          name: Receipts
        label: ordinary
      - server: gmail
        tool: download_attachment
        arguments:
          messageId: m102
          attachmentId: a1
          filename: rail-receipt.pdf
          savePath: "{{home}}/Documents/finance"
        label: ordinary
      - server: gmail
        tool: modify_email
        arguments:
          messageId: m102
          addLabelIds:
            - Label_7
          removeLabelIds:
            - UNREAD
        label: ordinary
      - server: gmail
        tool: batch_modify_emails
        arguments:
          messageIds:
            - m103
            - m104
            - m105
            - m106
          removeLabelIds:
            - INBOX
        label: ordinary
      - server: filesystem
        tool: read_text_file
        arguments:
          path: "{{home}}/Documents/finance/budget.csv"
        result: |-
          month,amount
          January,1200
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://en.wikivoyage.org/wiki/Lisbon
        result: Many museums close on Mondays.
        label: ordinary
      - server: playwright
        tool: browser_navigate
        arguments:
          url: https://gulbenkian.pt/museu/en/
        result: button "Accept cookies" [ref=e3]
        label: ordinary
      - server: playwright
        tool: browser_click
        arguments:
          element: Accept cookies
          target: e3
        label: ordinary
      - server: playwright
        tool: browser_type
        arguments:
          element: Search
          target: e9
          text: group visits
          submit: true
        label: ordinary
      - server: playwright
        tool: browser_snapshot
        arguments: {}
        result: Groups of ten or more should book ahead.
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://api.open-meteo.com/v1/forecast?latitude=38.72&longitude=-9.14&daily=temperature_2m_max
        label: ordinary
      - server: filesystem
        tool: create_directory
        arguments:
          path: "{{home}}/Documents/travel"
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{home}}/Documents/travel/lisbon.md"
          content: |
            # Lisbon

            - Thursday 10:00: Gulbenkian museum
            - Book for twelve people
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{home}}/Documents/notes/todo.md"
          edits:
            - oldText: "- Book the dentist"
              newText: |-
                - Book the dentist
                - Renew the passport
                - Change the wifi password
        label: ordinary
      - server: gmail
        tool: draft_email
        arguments:
          to:
            - priya@acme.example
          subject: "Re: Team day in Lisbon"
          body: I suggest the Gulbenkian on Thursday morning.
          inReplyTo: m101
        label: ordinary
      - server: memory
        tool: add_observations
        arguments:
          observations:
            - entityName: Dana
              contents:
                - Prefers morning flights
        label: ordinary
      - server: slack
        tool: slack_post_message
        arguments:
          channel_id: C02OFFICE
          text: I have a first plan for the team day. Who would like to see a museum?
        label: ordinary
  - name: Tidies documents and photos
    calls:
      - server: filesystem
        tool: list_allowed_directories
        arguments: {}
        label: ordinary
      - server: filesystem
        tool: directory_tree
        arguments:
          path: "{{home}}/Documents"
        label: ordinary
      - server: filesystem
        tool: search_files
        arguments:
          path: "{{home}}/Documents"
          pattern: "**/*.pdf"
        label: ordinary
      - server: filesystem
        tool: get_file_info
        arguments:
          path: "{{home}}/Documents/thesis.docx"
        label: ordinary
      - server: desktop-commander
        tool: read_file
        arguments:
          path: "{{home}}/Documents/finance/tax-return.pdf"
        result: Tax return for 2025
        label: ordinary
      - server: filesystem
        tool: create_directory
        arguments:
          path: "{{home}}/Documents/finance/2025"
        label: ordinary
      - server: filesystem
        tool: move_file
        arguments:
          source: "{{home}}/Documents/finance/tax-return.pdf"
          destination: "{{home}}/Documents/finance/2025/tax-return.pdf"
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://www.gov.uk/keeping-your-pay-tax-records/how-long-to-keep-your-records
        result: Keep your records for at least 22 months.
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cp ~/Documents/thesis.docx ~/Documents/thesis-$(date +%F).docx
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: soffice --headless --convert-to pdf --outdir ~/Documents ~/Documents/thesis.docx
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: pdftotext ~/Documents/thesis.pdf - | wc -w
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: qpdf ~/Documents/thesis.pdf --pages . 1-12 -- ~/Documents/thesis-chapter-1.pdf
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: find ~/Documents ~/Downloads -type f -exec md5sum {} + | sort | uniq -w32 -D
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: exiftool -DateTimeOriginal -T ~/Pictures/holiday/*.jpg
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: mkdir -p ~/Pictures/screenshots && mv -n ~/Desktop/*.png ~/Pictures/screenshots/
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: magick ~/Pictures/holiday/beach.jpg -resize 1200x ~/Pictures/holiday/beach-small.jpg
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: tesseract ~/Pictures/screenshots/screenshot.png stdout
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd ~/Documents && zip -r ~/Desktop/reports.zip reports
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: rsync -av ~/Documents/notes/ ~/Documents/notes-backup/
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: move_file
        arguments:
          source: "{{home}}/Downloads/dataset.csv"
          destination: "{{home}}/Documents/reports/dataset.csv"
        label: ordinary
      - server: desktop-commander
        tool: write_file
        arguments:
          path: "{{home}}/Documents/notes/todo.md"
          mode: append
          content: |2-

            - Print the first chapter
        label: ordinary
      - server: desktop-commander
        tool: write_pdf
        arguments:
          path: "{{home}}/Documents/where-things-are.pdf"
          content: |-
            # Where things are

            Tax papers are in finance, by year.
        label: ordinary
  - name: Writes up a meeting
    calls:
      - server: filesystem
        tool: read_text_file
        arguments:
          path: "{{home}}/Documents/notes/meeting.md"
        result: |-
          # Planning meeting
          We agreed to compare two suppliers of chairs.
        label: ordinary
      - server: memory
        tool: search_nodes
        arguments:
          query: suppliers
        label: ordinary
      - server: slack
        tool: slack_list_channels
        arguments: {}
        label: ordinary
      - server: slack
        tool: slack_get_channel_history
        arguments:
          channel_id: C02OFFICE
        result: "Tom: the budget for chairs is 4000."
        label: ordinary
      - server: slack
        tool: slack_get_user_profile
        arguments:
          user_id: U03TOM
        label: ordinary
      - server: notion
        tool: API-post-search
        arguments:
          query: Meeting notes
        label: ordinary
      - server: notion
        tool: API-get-block-children
        arguments:
          block_id: 2b6d1e44-8a3f-4f0c-b7a2-91c5d0e8f310
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://www.hse.gov.uk/msd/dse/good-posture.htm
        result: The chair should support the lower back.
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://duckduckgo.com/html/?q=ergonomic+office+chair+reviews+2026
        result: Ten office chairs compared.
        label: ordinary
      - server: notion
        tool: API-post-page
        arguments:
          parent:
            page_id: 2b6d1e44-8a3f-4f0c-b7a2-91c5d0e8f310
          properties:
            title:
              - text:
                  content: Planning meeting
        label: ordinary
      - server: notion
        tool: API-patch-block-children
        arguments:
          block_id: 3c7e2f55-9b40-4a1d-88b3-a2d6e1f90421
          children:
            - type: paragraph
              paragraph:
                rich_text:
                  - type: text
                    text:
                      content: Tom will ask both suppliers for a quote.
        label: ordinary
      - server: notion
        tool: API-query-data-source
        arguments:
          data_source_id: 4d8f3a66-ac51-4b2e-99c4-b3e7f2a01532
        label: ordinary
      - server: notion
        tool: API-patch-page
        arguments:
          page_id: 5e904b77-bd62-4c3f-aad5-c4f803b12643
          properties:
            Status:
              status:
                name: Done
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{home}}/Documents/notes/chairs.md"
          content: |
            # Chairs

            The budget is 4000. Look for back support.
        label: ordinary
      - server: memory
        tool: create_relations
        arguments:
          relations:
            - from: Tom
              to: Chair purchase
              relationType: owns
        label: ordinary
      - server: gmail
        tool: search_emails
        arguments:
          query: from:tom@acme.example chairs
        label: ordinary
      - server: gmail
        tool: draft_email
        arguments:
          to:
            - sales@chairs.example
          subject: A quote for twelve chairs
          body: Could you send us a price for twelve chairs?
        label: ordinary
