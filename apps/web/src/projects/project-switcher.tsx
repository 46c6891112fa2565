import { Menu } from '@mantine/core';
import { IconCheck, IconFolders } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql, request } from '../api/graphql';
import { CrumbButton } from '../shell/crumb';

const NAMES = graphql(`
  query ProjectNames {
    projects {
      slug
      name
    }
  }
`);

/** Leads to the same page of another project. The page's choices stay behind, as they name this one's data. */
export function ProjectSwitcher({ slug, path = 'wafers' }: { slug: string; path?: string }): ReactNode {
  const { data: projects = [], refetch } = useQuery({
    // By slug, so that a project that was just created is listed.
    queryKey: ['project-names', slug],
    queryFn: async () => (await request(NAMES, {})).projects,
    placeholderData: (previous) => previous,
  });
  const name = projects.find((project) => project.slug === slug)?.name ?? slug;
  return (
    <Menu position="bottom-start" width={300} shadow="md" onOpen={() => void refetch()}>
      <Menu.Target>
        <CrumbButton aria-label={`Project: ${name}`}>{name}</CrumbButton>
      </Menu.Target>
      <Menu.Dropdown mah="70vh" style={{ overflowY: 'auto' }}>
        <Menu.Item component={Link} to="/" leftSection={<IconFolders size={16} />}>
          All projects
        </Menu.Item>
        <Menu.Divider />
        {projects.map((project) => (
          <Menu.Item
            key={project.slug}
            component={Link}
            to={`/projects/${project.slug}/${path}`}
            className="break-anywhere"
            rightSection={project.slug === slug && <IconCheck size={14} />}
          >
            {project.name}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
