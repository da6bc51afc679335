title: Environment settings
description: A .env file that git ignores, with a generated secret, checked when the API starts
group: features
order: 56
when: has('api') || has('workspace')
into: "{{api_dir}}"
options:
  app_secret:
    type: secret
    prompt: Secret for signing cookies and tokens?
    help: It is written to .env only. Leave it empty for a random one.
    generate: 48
    pattern: "^[A-Za-z0-9+/=_.~-]{32,}$"
    patternMessage: The secret takes at least 32 characters, from letters, digits and "+/=_.~-".
rules:
  - { match: .env, policy: once }
fills:
  config: "APP_SECRET: z.string().min(32),"
  readme_sections: |

    ## Settings

    The API reads its settings from the environment, then from `{{#if (has "workspace")}}apps/api/{{/if}}.env`, and does not start if one is wrong.
    Git ignores that file: in a new clone, copy `.env.example` to `.env` and fill in the secret.
