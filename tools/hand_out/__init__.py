"""Publish the course to a class's repository.

In comes the teacher's last commit, whose published.txt names the files. Out goes one commit of
those files, with no history. Before that is pushed, `refusals` and `solutions` look for what no
class should get, and `review` shows the teacher all that is new to the class.
"""
