# A model-written sample. See docs/glossary.md.
terms:
  function: 함수
  interface: 인터페이스
  property: [프로퍼티, 속성]
  compiler: 컴파일러
keep: [TypeScript, JavaScript]
avoid:
  메세지: 메시지
