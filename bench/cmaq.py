"""CMAQ's 12 km grid of the contiguous United States."""

GRIDDESC = """' '
'LAM_40N97W'
2 33.0 45.0 -97.0 -97.0 40.0
' '
'12US1'
'LAM_40N97W' -2556000.0 -1728000.0 12000.0 12000.0 459 299 1
' '
"""
