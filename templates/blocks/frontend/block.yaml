title: React front end
description: What every web app has, whatever its layout
order: 6
needs: [node]
into: "{{web_dir}}"
rules:
  - { match: "test/**", when: "has('vitest')" }
fills:
  page_imports:
    - "import { HomePage } from './pages/home';"
    - "import { NotFoundPage } from './pages/not-found';"
edits:
  - merge: package.json
    data:
      scripts: { build: vite build, dev: vite, preview: vite preview, typecheck: tsc }
      dependencies: { react: ^19.3.0, react-dom: ^19.3.0, react-router: ^7.18.0 }
      devDependencies:
        "@types/react": ^19.3.0
        "@types/react-dom": ^19.3.0
        "@vitejs/plugin-react": ^6.3.0
        vite: ^8.4.0
  - merge: package.json
    when: has('vitest')
    data:
      devDependencies:
        "@testing-library/dom": ^10.4.0
        "@testing-library/react": ^16.3.0
        "@testing-library/user-event": ^14.6.0
        happy-dom: ^21.0.0
open: [src/pages/home.tsx]
