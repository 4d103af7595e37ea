"""The figures of the paper's Supporting Information (SI): computation, claims and drawing.

The paper is van Zon, Lubensky, Altena and ten Wolde, PNAS 104:7420 (2007). Each module names the
sections of its SI that it follows.
"""
