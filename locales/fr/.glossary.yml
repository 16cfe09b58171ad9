# A model-written sample. See docs/glossary.md.
terms:
  function: fonction
  property: propriété
  compiler: compilateur
  library:
    use: bibliothèque
    avoid: librairie
    note: Une librairie vend des livres.
keep: [TypeScript, JavaScript]
