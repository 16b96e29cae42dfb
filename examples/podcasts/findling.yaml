language: en
fields:
  show: { facet: true }
  topics: { facet: true }
  minutes: { sort: true }
  published: { sort: true }
