postgresql:
  url: jdbc:postgresql://db:5432/grouplasso
  password: "p@ss: 'word'"
server:
  replicas: 3
