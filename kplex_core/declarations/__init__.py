"""One module for each analysis, which says how it is asked, stored, checked, coded and exported.

Saving, History, study files, exports and the Python lines all read these declarations, and know no analysis by name.
"""
