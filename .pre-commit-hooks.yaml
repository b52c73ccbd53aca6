# For the pre-commit framework, which cannot build C: sirna has to be on PATH.
- id: sirna
  name: documents and code agree (sirna)
  description: Proves that the changed documents and their code give the same results.
  entry: sirna check --staged
  language: system
  # The framework passes no deleted file and splits names over several runs, so sirna finds the
  # changes itself.
  always_run: true
  pass_filenames: false
  # These names work in every version; "pre-commit" and its like need 3.2.
  stages: [commit, merge-commit, push, manual]
