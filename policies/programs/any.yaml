# What holds for any program, known or not.
any program:
  secret_input: [--password-stdin, --password-fd, --passphrase-stdin, --passphrase-fd, --with-token]
  commands:
    login:
      secret_options: [-p]
    secret, secrets:
      secret_options: [-b, --body, --value, --secret-string, --from-literal]
    secret set, secret put, secret create:
      secret_input: always
  examples:
    - { run: acmectl login -p made-up-word, hides: made-up-word }
