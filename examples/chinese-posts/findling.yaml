language: zh
# Each criterion breaks the ties of the one before.
rank:
  - { by: proximity }
  - { by: field, field: date, bucket: 3d }
  - { by: field, field: reposts }
