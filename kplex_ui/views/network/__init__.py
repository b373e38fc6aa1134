"""The Network page: is this my data, read rightly?"""
