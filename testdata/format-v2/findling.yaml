synonyms: [[lamp, lantern]]
stopWords: [of]
fields:
  tags: {type: keyword, facet: true}
  host: {type: IP}
  code: {index: documents}
